// Runs in the page's sandbox, where nothing but `electron` can be required. It is built as one CommonJS file.
import { contextBridge, ipcRenderer } from 'electron'
import { type DesktopBridge, REPORT_CHANNEL } from './bridge'

const bridge: DesktopBridge = { report: (state) => ipcRenderer.send(REPORT_CHANNEL, state) }

contextBridge.exposeInMainWorld('desktop', bridge)
