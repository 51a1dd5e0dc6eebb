@echo off
rem Opens the window, or runs a command.
setlocal
if "%~1"=="" goto window
if "%~2"=="" if exist "%~1" goto window
set ELECTRON_RUN_AS_NODE=1
"%~dp0..\Slotscope.exe" "%~dp0..\resources\app.asar\build\packaged-cli.cjs" %*
exit /b
:window
start "" "%~dp0..\Slotscope.exe" %*
