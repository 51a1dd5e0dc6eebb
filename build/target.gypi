# Included by each target of binding.gyp. As target_defaults, these would lose to Node's common.gypi.
{
  "cflags_cc!": ["-fno-exceptions", "-fno-rtti", "-std=gnu++17"],
  "cflags_cc": ["-std=c++20", "-fvisibility=hidden"],
  "xcode_settings": {
    "CLANG_CXX_LANGUAGE_STANDARD": "c++20",
    "GCC_ENABLE_CPP_EXCEPTIONS": "YES",
    "GCC_ENABLE_CPP_RTTI": "YES",
    "MACOSX_DEPLOYMENT_TARGET": "13.0",
  },
  "defines!": ["_HAS_EXCEPTIONS=0"],
  # Node sets some of these for one configuration, which beats a setting for all.
  "configurations": {
    "Release": {
      "msvs_settings": {
        "VCCLCompilerTool": {
          "ExceptionHandling": 1,
          "RuntimeTypeInfo": "true",
          "AdditionalOptions/": [["exclude", "^-std:c|^-flto"]],
          "AdditionalOptions": ["/std:c++20"],
        },
        # Node 26 is built by Clang, and hands on options that Microsoft's tools refuse.
        "VCLibrarianTool": {"AdditionalOptions/": [["exclude", "^-flto"]]},
        "VCLinkerTool": {"AdditionalOptions/": [["exclude", "^-flto|lldltojobs"]]},
      },
    },
  },
  "conditions": [
    [
      "OS=='linux'",
      {
        "libraries": ["-lrt"],
        # CMakeLists.txt explains these. The compiler prints a whole path only for a library that it has.
        "conditions": [
          [
            "'<!(${CXX:-c++} -print-file-name=libstdc++.a)'!='libstdc++.a'",
            {"ldflags": ["-static-libstdc++", "-static-libgcc", "-Wl,--gc-sections"]},
          ],
        ],
      },
    ],
  ],
}
