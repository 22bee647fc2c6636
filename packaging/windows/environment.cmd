@echo off
rem Sets what the other scripts share: the data folder, and the Node that loads the DLL.
set "CLX_DATA=%ProgramData%\clx-node-red"
if not defined CLX_HOST_NODE if exist "%CLX_DATA%\use-32-bit-host" set "CLX_HOST_NODE=%~dp0runtime\node32.exe"
if not defined CLX_HOST_NODE set "CLX_HOST_NODE=%~dp0runtime\node.exe"
