import { FileUp } from 'lucide-react'
import { type ReactNode, useEffect, useState } from 'react'
import { openScenarioFile } from '../document'
import { slot } from '../frame/features'
import { attempt, EmptyState } from '../ui'

/** Bytes enough to see how a file begins. */
const HEAD = 4096

/** Told from its content. SigMF metadata is the only other JSON that people drop. */
async function isScenario(file: File): Promise<boolean> {
  const head = await file.slice(0, HEAD).text()
  // Without its zero bytes, UTF-16 reads well enough for this.
  const text = head.replace(/[\0\uFFFD\uFEFF]/g, '')
  return (
    !text.includes('"core:') &&
    (/\.jsonc?$/i.test(file.name) || /^\s*(\{|\/[/*])[\s\S]*"(version|platforms|waveforms)"/.test(text))
  )
}

async function openDropped(files: File[]): Promise<void> {
  const [openOthers] = slot('openFiles')
  if (openOthers && !(files.length === 1 && (await isScenario(files[0])))) await openOthers(files)
  else await openScenarioFile(files[0])
}

/** Takes files dropped anywhere on the window. */
export function FileDrop(): ReactNode {
  const [over, setOver] = useState(false)
  useEffect(() => {
    const listening = new AbortController()
    const listen = (type: 'dragover' | 'dragleave' | 'drop', handle: (event: DragEvent) => void): void => {
      const listener = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes('Files')) return
        event.preventDefault()
        handle(event)
      }
      window.addEventListener(type, listener, { signal: listening.signal })
    }
    listen('dragover', () => setOver(true))
    listen('dragleave', (event) => event.relatedTarget || setOver(false))
    listen('drop', (event) => {
      setOver(false)
      const files = [...(event.dataTransfer?.files ?? [])]
      if (files.length > 0) void attempt(() => openDropped(files))
    })
    return () => listening.abort()
  }, [])
  if (!over) return null
  return (
    <div className="file-drop">
      <EmptyState icon={FileUp} title="Drop to open">
        A scenario, or an antenna pattern, signature, track, target list, waveform or terrain to import.
      </EmptyState>
    </div>
  )
}
