@echo off
rem Installs or upgrades. Run it from a command prompt that runs as administrator.
"%~dp0clx-node-red.cmd" install %*
