export { fileNameOf } from '../../core/text/decode'

/** Milliseconds that the browser is given to start reading a download. */
const GRACE = 60_000

/** Downloads what the server streams from `address`. */
export function downloadFrom(address: string, name = ''): void {
  Object.assign(document.createElement('a'), { href: address, download: name }).click()
}

export function download(name: string, content: BlobPart, type = 'application/octet-stream'): void {
  const address = URL.createObjectURL(new Blob([content], { type }))
  downloadFrom(address, name)
  setTimeout(() => URL.revokeObjectURL(address), GRACE)
}

/** Opens the system's file chooser. Empty if it is cancelled. */
export function chooseFiles(accept = '', multiple = false): Promise<File[]> {
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple })
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])])
    input.click()
  })
}
