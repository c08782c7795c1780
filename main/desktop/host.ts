import type * as Electron from 'electron'

/** All that the shell uses of Electron and of its process. */
export type Host = Pick<
  typeof Electron,
  'app' | 'BrowserWindow' | 'dialog' | 'Menu' | 'nativeTheme' | 'utilityProcess'
> & {
  process: Pick<NodeJS.Process, 'argv' | 'cwd' | 'defaultApp' | 'platform'>
}

export const PRODUCT = 'Radar Scenario Studio'
