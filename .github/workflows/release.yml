# A tag `vX.Y.Z` builds a binary for each system, tries it there, and publishes them. Run by hand, it publishes nothing.
name: release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  binary:
    strategy:
      matrix:
        include:
          # The oldest image, so that the binary needs no recent glibc.
          - { runner: ubuntu-22.04, target: x86_64-unknown-linux-gnu, file: design }
          - { runner: ubuntu-22.04-arm, target: aarch64-unknown-linux-gnu, file: design }
          - { runner: macos-latest, target: aarch64-apple-darwin, file: design }
          - { runner: windows-latest, target: x86_64-pc-windows-gnu, file: design.exe }
    runs-on: ${{ matrix.runner }}
    defaults:
      run:
        shell: bash
    env:
      TARGET: ${{ matrix.target }}
      FILE: ${{ matrix.file }}
      RUSTUP_TOOLCHAIN: 1.95.0-${{ matrix.target }}
      AWS_LC_SYS_PREBUILT_NASM: "1"
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 20
      - name: Check that the tag is the crate's version
        if: github.ref_type == 'tag'
        run: grep -q "^version = \"${GITHUB_REF_NAME#v}\"" Cargo.toml
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - run: cargo build --locked --release
      - name: Pack
        run: |
          node packaging/npm/pack.mjs dist "$TARGET" "target/release/$FILE"
          tar -czf "dist/design-$TARGET.tar.gz" LICENSE -C target/release "$FILE"
      - name: Take a brief to an exported app with the binary that was packed
        run: |
          mkdir unpacked
          tar -xzf "dist/design-$TARGET.tar.gz" -C unpacked
          DESIGN_BINARY="$GITHUB_WORKSPACE/unpacked/$FILE" cargo test --locked --release --test smoke
      - uses: actions/upload-artifact@v6
        with:
          name: ${{ matrix.target }}
          path: dist

  publish:
    if: github.event_name == 'push'
    needs: binary
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v6
      - uses: actions/download-artifact@v7
        with:
          path: dist
          merge-multiple: true
      - name: Publish the archives
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          (cd dist && sha256sum ./*.tar.gz > SHA256SUMS)
          gh release create "$GITHUB_REF_NAME" --generate-notes dist/*.tar.gz dist/SHA256SUMS
      - name: Publish to npm, last of all the package that names the others
        env:
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
        run: |
          registry=$(npm config get registry)
          npm config set "${registry#https:}:_authToken" "$NPM_TOKEN"
          node packaging/npm/pack.mjs launcher
          for package in ./dist/*.tgz ./launcher/*.tgz; do npm publish "$package"; done
