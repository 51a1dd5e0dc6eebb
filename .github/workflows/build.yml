name: Build

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

jobs:
  test-linux:
    uses: ./.github/workflows/test.yml
    with:
      os: ubuntu-latest

  test-others:
    strategy:
      fail-fast: false
      matrix:
        os: [macos-latest, macos-15-intel, windows-latest]
    uses: ./.github/workflows/test.yml
    with:
      os: ${{ matrix.os }}

  page:
    runs-on: ubuntu-latest
    # Debian 12 has the emscripten and the browsers that the scripts expect. As root, they install what they lack.
    container:
      image: node:26-bookworm
      options: --init --shm-size=2g
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v6
      - run: apt-get update && apt-get install -y --no-install-recommends cmake
      - run: npm run web
      - name: Test the page, and installing with npm
        # The runner's user owns the usual home and the checkout, which Firefox and git refuse as root.
        run: |
          export HOME=/root
          git config --global --add safe.directory '*'
          npm test -- web install
      # With its stamp, so that the other systems take it as built, and need no emscripten.
      - uses: actions/upload-artifact@v7
        with:
          name: engine
          path: |
            out/wasm/engine.wasm
            out/stamps/wasm
      - run: mkdir out/site && cp out/web/slotscope.html out/site/index.html
      - uses: actions/upload-pages-artifact@v5
        with:
          path: out/site

  installers:
    if: startsWith(github.ref, 'refs/tags/')
    needs: [test-linux, test-others, page]
    strategy:
      fail-fast: false
      matrix:
        # Nothing is cross-compiled, so each processor has a runner.
        include:
          - os: ubuntu-latest
            # A package needs a glibc about as new as the one that built it.
            container: node:26-bookworm
            command: slotscope-*/slotscope
          - os: macos-latest
            command: mac-arm64/Slotscope.app/Contents/Resources/bin/slotscope
          - os: macos-15-intel
            command: mac/Slotscope.app/Contents/Resources/bin/slotscope
          - os: windows-latest
            command: win-unpacked/bin/slotscope.cmd
    runs-on: ${{ matrix.os }}
    container: ${{ matrix.container }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 26
      - uses: actions/download-artifact@v8
        with:
          name: engine
          path: out
      - if: runner.os == 'Linux'
        run: apt-get update && apt-get install -y --no-install-recommends cmake libgtk-3-0 libnss3 libasound2 libgbm1
      - run: npm run build
      - name: Use the official Electron, and never the fallback
        shell: bash
        run: |
          node --eval "require('electron')"
          echo "SLOTSCOPE_ELECTRON=$(node --print "require('electron')")" >> "$GITHUB_ENV"
      - run: npm run package
      - name: Run the package's addon and lab
        shell: bash
        run: |
          out/package/${{ matrix.command }} run examples/sharing.slots
          out/package/${{ matrix.command }} lab two-views
      - name: Check that the manual names the glibc that the package needs
        if: runner.os == 'Linux'
        run: |
          needed=$(dpkg-deb --field out/package/*.deb Depends | grep -oP 'libc6 \(>= \K[\d.]+')
          grep -F "glibc $needed or later" docs/installing.md
      - uses: actions/upload-artifact@v7
        with:
          name: installers-${{ runner.os }}-${{ runner.arch }}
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
      - uses: actions/download-artifact@v8
        with:
          pattern: installers-*
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --generate-notes slotscope-*
        env:
          GH_TOKEN: ${{ github.token }}

  publish:
    if: startsWith(github.ref, 'refs/tags/')
    # The page runs none of the code for Windows or macOS, so a failure there does not hold it back.
    needs: [test-linux, page]
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment: github-pages
    steps:
      - uses: actions/deploy-pages@v5
