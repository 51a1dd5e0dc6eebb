name: Test

on:
  workflow_call:
    inputs:
      os:
        type: string
        required: true

permissions:
  contents: read

jobs:
  test:
    runs-on: ${{ inputs.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 26
      - if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y --no-install-recommends doctest-dev valgrind libc-devtools xvfb xauth \
            libgtk-3-0t64 libnss3 libasound2t64 libgbm1
          sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - if: runner.os == 'macOS'
        run: brew install doctest
      - if: runner.os == 'Windows'
        run: vcpkg install doctest
      - run: npm run build
      - name: Use the official Electron, and never the fallback
        shell: bash
        run: |
          node --eval "require('electron')"
          echo "SLOTSCOPE_ELECTRON=$(node --print "require('electron')")" >> "$GITHUB_ENV"
      - run: npm test
      - run: npm test -- slow aliased soak
