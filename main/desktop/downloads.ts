import { dirname, extname, join } from 'node:path'
import type { DownloadItem, FileFilter, Session } from 'electron'

const KINDS: Record<string, FileFilter | undefined> = {
  '.radar': { name: 'Radar scenario', extensions: ['radar', 'json'] },
  '.zip': { name: 'ZIP archive', extensions: ['zip'] },
  '.csv': { name: 'CSV table', extensions: ['csv'] },
  '.png': { name: 'PNG picture', extensions: ['png'] },
}

/** Puts a save dialog before each download, in the folder of the last one. Gives those that are under way. */
export function handleDownloads(session: Session, onFailure: (name: string) => void): ReadonlySet<DownloadItem> {
  const underWay = new Set<DownloadItem>()
  let folder = ''
  session.on('will-download', (_event, item) => {
    const name = item.getFilename()
    const kind = KINDS[extname(name)]
    underWay.add(item)
    item.setSaveDialogOptions({
      // With no title, Electron shows the download's address.
      title: `Save ${name}`,
      defaultPath: join(folder, name),
      filters: [...(kind ? [kind] : []), { name: 'All files', extensions: ['*'] }],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    })
    let isBroken = false
    // Chromium would hold a broken download open to resume it, but an export is a stream and cannot be.
    item.on('updated', (_event, state) => {
      if (state !== 'interrupted' || isBroken) return
      isBroken = true
      setImmediate(() => underWay.has(item) && item.cancel())
    })
    item.once('done', (_event, state) => {
      underWay.delete(item)
      if (state === 'completed') folder = dirname(item.getSavePath())
      else if (state === 'interrupted' || isBroken) onFailure(name)
    })
  })
  return underWay
}
