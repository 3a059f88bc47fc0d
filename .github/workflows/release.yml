name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { system: ubuntu-latest, name: linux-x86_64 }
          - { system: macos-latest, name: macos-arm64 }
          - { system: windows-latest, name: windows-x86_64, ending: .exe }
    runs-on: ${{ matrix.system }}
    env:
      COMMAND: dist/pipeline-${{ matrix.name }}${{ matrix.ending }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: rustup update stable
      - if: runner.os != 'Windows'
        run: scripts/wheel
      - if: runner.os == 'Windows'
        env:
          # So that neither needs Visual C++'s libraries installed.
          RUSTFLAGS: -C target-feature=+crt-static
        run: |
          pip install --requirement python/requirements.txt
          cargo build --release --locked
          maturin build --release --out target/wheels
          cp target/release/pipeline.exe target/wheels/
      - name: Try both
        run: |
          mkdir dist
          mv target/wheels/*.whl dist/
          mv target/wheels/pipeline* "$COMMAND"
          pip install --no-index dist/*.whl
          python scripts/try_package.py pipeline "$COMMAND"
      - name: Try them on an old Linux
        if: runner.os == 'Linux'
        run: |
          docker run --rm --volume "$PWD:/project" --workdir /project --env COMMAND \
            quay.io/pypa/manylinux2014_x86_64 bash -c '
              PATH=/opt/python/cp310-cp310/bin:$PATH
              auditwheel show dist/*.whl &&
              pip install --no-index dist/*.whl &&
              python scripts/try_package.py pipeline "$COMMAND"'
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.name }}
          path: dist

  publish:
    if: github.ref_type == 'tag'
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: dist
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" dist/* --draft --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
