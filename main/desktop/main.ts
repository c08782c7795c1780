// Electron's entry. Under plain Node, importing `electron` starts a download, so the rest of the shell is handed it.
import { app, BrowserWindow, dialog, Menu, nativeTheme, utilityProcess } from 'electron'
import { startShell } from './shell'

startShell({ app, BrowserWindow, dialog, Menu, nativeTheme, utilityProcess, process })
