# Builds the deployable image with nanoFramework's project system. This workflow has not yet been run.
name: Device image

on: [push, pull_request, workflow_dispatch]

permissions:
  contents: read

jobs:
  image:
    runs-on: windows-latest
    steps:
      - uses: actions/checkout@v4
      - uses: nanoframework/nanobuild@v1
      - uses: microsoft/setup-msbuild@v2
        with:
          msbuild-architecture: x64
      - uses: nuget/setup-nuget@v2
      - run: nuget restore firmware/Device/packages.config -PackagesDirectory packages
      - run: msbuild nf.sln -p:Configuration=Device
      - uses: actions/upload-artifact@v4
        with:
          name: alidade-esp32
          path: firmware/Device/bin/Release/Alidade.Device.bin
          if-no-files-found: error
