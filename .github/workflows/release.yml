# A tag such as v0.1.0 is tested, and then every installer is built and attached to a draft release.
# None has a certificate: the macOS app is signed ad hoc, and the others not at all.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  test:
    uses: ./.github/workflows/test.yml

  bundle:
    needs: test
    strategy:
      fail-fast: false
      matrix:
        include:
          # The oldest that has WebKitGTK 4.1, so that the packages run on the most systems.
          - { system: ubuntu-22.04, bundles: "deb,rpm" }
          - { system: ubuntu-22.04, bundles: appimage }
          - { system: macos-latest, bundles: dmg }
          - { system: windows-latest, bundles: nsis }
    runs-on: ${{ matrix.system }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - name: Check that the tag is the version
        run: grep -q "^version = \"${GITHUB_REF_NAME#v}\"" Cargo.toml
      - run: rustup toolchain install 1.95 --profile minimal && rustup default 1.95
      - if: runner.os == 'Linux'
        run: scripts/system-packages.sh run
      # Its GTK and GStreamer steps stop without these.
      - if: matrix.bundles == 'appimage'
        run: sudo apt-get install --yes --no-install-recommends patchelf librsvg2-dev
      - if: runner.os == 'macOS'
        run: brew install nasm
      - if: runner.os == 'Windows'
        run: choco install nasm --yes && echo 'C:\Program Files\NASM' >> "$GITHUB_PATH"
      - run: npm --prefix ui ci && npm --prefix ui run build
      - run: scripts/bundle.sh ${{ matrix.bundles }}
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.bundles }}
          if-no-files-found: error
          path: |
            target/release/bundle/*/*.deb
            target/release/bundle/*/*.rpm
            target/release/bundle/*/*.AppImage
            target/release/bundle/*/*.dmg
            target/release/bundle/*/*-setup.exe

  release:
    needs: bundle
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: installers
      - run: find installers -type f -exec gh release create "$GITHUB_REF_NAME" --draft --generate-notes {} +
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
