# For machines without CMake. build/lib/native.mjs runs this on a copy under out/, beside a copy of node-addon-api.
{
  "target_defaults": {
    "include_dirs": ["native"],
    "cflags_cc!": ["-fno-exceptions", "-fno-rtti", "-std=gnu++17"],
    "cflags_cc": ["-std=c++20", "-fvisibility=hidden"],
    "xcode_settings": {
      "CLANG_CXX_LANGUAGE_STANDARD": "c++20",
      "GCC_ENABLE_CPP_EXCEPTIONS": "YES",
      "MACOSX_DEPLOYMENT_TARGET": "11.0",
    },
    "defines!": ["_HAS_EXCEPTIONS=0"],
    "msvs_settings": {"VCCLCompilerTool": {"ExceptionHandling": 1, "AdditionalOptions": ["/std:c++20"]}},
    "conditions": [["OS=='linux'", {"libraries": ["-lrt"]}]],
  },
  "targets": [
    {
      "target_name": "slotscope",
      "include_dirs": ["node-addon-api"],
      "defines": ["NAPI_VERSION=8", "NAPI_CPP_EXCEPTIONS", "NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS"],
      "sources": [
        "native/addon/addon.cpp",
        "native/addon/results.cpp",
        "native/core/batch.cpp",
        "native/core/compaction.cpp",
        "native/core/conflict.cpp",
        "native/core/eviction_search.cpp",
        "native/core/fit_search.cpp",
        "native/core/memory_manager.cpp",
        "native/core/packer.cpp",
        "native/core/page_table.cpp",
        "native/os/aliased_store.cpp",
        "native/os/anonymous_store.cpp",
      ],
      "conditions": [
        ["OS=='win'", {"sources": ["native/os/windows_os.cpp"]}, {"sources": ["native/os/posix_os.cpp"]}],
        ["OS=='linux'", {"sources": ["native/os/linux_os.cpp"]}],
        ["OS!='linux' and OS!='win'", {"sources": ["native/os/macos_os.cpp"]}],
      ],
    },
    {
      "target_name": "slotscope-lab",
      "type": "executable",
      "win_delay_load_hook": "false",
      "sources": ["native/lab/main.cpp", "native/lab/portable_experiments.cpp"],
      "conditions": [
        [
          "OS=='win'",
          {"sources": ["native/lab/windows_platform.cpp"]},
          {"sources": ["native/lab/posix_platform.cpp", "native/lab/posix_experiments.cpp"]},
        ],
      ],
    },
  ],
}
