@echo off
rem Runs Node-RED in this window without installing it. Ctrl+C stops it.
"%~dp0clx-node-red.cmd" serve
