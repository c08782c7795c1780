# On each system: runs every test from a fresh clone; and builds the installer, installs it, and runs its self-test.
name: Desktop

on:
  push:
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, windows-latest, macos-latest]
        # npm leaves the bundler's binary out under the first, and scripts/install.mjs must fetch it.
        node: ["20.18", "24"]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - run: npm ci
      # With the binary, `npm test` drives the real window too.
      - run: npx install-electron
      - run: ${{ runner.os == 'Linux' && 'xvfb-run -a' || '' }} npm test
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: test-results-${{ matrix.os }}-${{ matrix.node }}
          path: test-results

  installer:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - run: npx install-electron
      - run: npm run dist

      - name: Install and self-test on Linux
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y xvfb ./release/*.deb
          test ! -e '/opt/Radar Scenario Studio/resources/app/node_modules/node'
          xvfb-run -a radar-scenario-studio --self-test

      - name: Install and self-test on Windows
        if: runner.os == 'Windows'
        env:
          # Git's shell would take /S for a path.
          MSYS_NO_PATHCONV: 1
        run: |
          ./release/*.exe /S
          '/c/Program Files/Radar Scenario Studio/Radar Scenario Studio.exe' --self-test | cat

      - name: Install and self-test on macOS
        if: runner.os == 'macOS'
        run: |
          hdiutil attach release/*.dmg -nobrowse -mountpoint "$RUNNER_TEMP/image"
          cp -R "$RUNNER_TEMP/image/Radar Scenario Studio.app" /Applications
          '/Applications/Radar Scenario Studio.app/Contents/MacOS/Radar Scenario Studio' --self-test

      - name: Drive the window in its sandbox, with the manual's step for Ubuntu
        if: runner.os == 'Linux'
        run: |
          sudo chown root node_modules/electron/dist/chrome-sandbox
          sudo chmod 4755 node_modules/electron/dist/chrome-sandbox
          xvfb-run -a npx playwright test --project electron

      - uses: actions/upload-artifact@v4
        with:
          name: installer-${{ matrix.os }}
          path: |
            release/*.deb
            release/*.AppImage
            release/*.exe
            release/*.dmg
