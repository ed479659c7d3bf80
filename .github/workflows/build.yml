name: Build

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

defaults:
  run:
    shell: pwsh

jobs:
  engine:
    name: ${{ matrix.id }}
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        include:
          - { id: linux-x64, runner: ubuntu-24.04 }
          - { id: linux-arm64, runner: ubuntu-24.04-arm }
          - { id: osx-arm64, runner: macos-15 }
          - { id: osx-x64, runner: macos-15-intel }
          - { id: win-x64, runner: windows-2025 }
          - { id: win-arm64, runner: windows-11-arm }
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y clang-19 lld-19 llvm-19 strace
      - run: ./build.ps1 test
      - run: ./build.ps1 engine
      - if: matrix.id == 'linux-x64'
        run: ./build.ps1 engine portable
      - uses: actions/upload-artifact@v4
        with:
          name: engine-${{ matrix.id }}
          path: .artifacts/engines
          include-hidden-files: true
          if-no-files-found: error

  release:
    needs: engine
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - uses: actions/download-artifact@v4
        with:
          pattern: engine-*
          merge-multiple: true
          path: .artifacts/engines
      - run: ./build.ps1 assemble
      - run: ./build.ps1 pack
      - uses: actions/upload-artifact@v4
        with:
          name: release
          path: |
            bundles
            .artifacts/*.tgz
          include-hidden-files: true
      - if: startsWith(github.ref, 'refs/tags/')
        run: gh release create $env:GITHUB_REF_NAME --draft (Get-Item .artifacts/*.tgz).FullName
        env:
          GH_TOKEN: ${{ github.token }}
