name: Build

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

env:
  NODE_VERSION: 26

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ env.NODE_VERSION }}
      - if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y --no-install-recommends doctest-dev xvfb xauth libgtk-3-0t64 libnss3 libasound2t64 libgbm1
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

  page:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ env.NODE_VERSION }}
      - run:
          sudo apt-get update && sudo apt-get install -y --no-install-recommends emscripten xvfb xauth libgtk-3-0t64
          libnss3 libasound2t64 libgbm1
      - run: npm run web
      - run: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0 && npm test -- install
      # With its stamp, so that the other systems take it as built, and need no emscripten.
      - uses: actions/upload-artifact@v4
        with:
          name: engine
          path: |
            out/wasm/engine.wasm
            out/stamps/wasm
      - run: mkdir out/site && cp out/web/slotscope.html out/site/index.html
      - uses: actions/upload-pages-artifact@v3
        with:
          path: out/site

  installers:
    if: startsWith(github.ref, 'refs/tags/')
    needs: [test, page]
    strategy:
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ env.NODE_VERSION }}
      - uses: actions/download-artifact@v4
        with:
          name: engine
          path: out
      - if: runner.os == 'Linux'
        run:
          sudo apt-get update && sudo apt-get install -y --no-install-recommends libgtk-3-0t64 libnss3 libasound2t64
          libgbm1
      - run: npm run build
      - name: Use the official Electron, and never the fallback
        shell: bash
        run: |
          node --eval "require('electron')"
          echo "SLOTSCOPE_ELECTRON=$(node --print "require('electron')")" >> "$GITHUB_ENV"
      - run: npm run package
      - uses: actions/upload-artifact@v4
        with:
          name: installers-${{ runner.os }}
          if-no-files-found: error
          path: |
            out/package/*.deb
            out/package/*.tar.gz
            out/package/*.dmg
            out/package/*.exe
            out/package/*.zip

  release:
    needs: installers
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          pattern: installers-*
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --generate-notes slotscope-*
        env:
          GH_TOKEN: ${{ github.token }}

  publish:
    if: startsWith(github.ref, 'refs/tags/')
    needs: [test, page]
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment: github-pages
    steps:
      - uses: actions/deploy-pages@v4
