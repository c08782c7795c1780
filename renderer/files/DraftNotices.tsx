import type { ReactNode } from 'react'
import { useConnection } from '../api/client'
import { runCommand } from '../document'
import { Button, Notice, sentence } from '../ui'
import { useDraft } from './draft'

function remedy(): string {
  if (window.desktop) return 'Choose Restart the server in the Run menu.'
  return `To reconnect, start radar-studio again with --port ${location.port}, and open the address that it prints.`
}

/** Says when the work on this page is not safe in the database, or has displaced other work. */
export function DraftNotices(): ReactNode {
  const online = useConnection((state) => state.online)
  const failure = useDraft((state) => state.failure)
  const setAside = useDraft((state) => state.setAside)
  const cause = online ? failure : "the studio's server does not answer"
  const dismiss = <Button onClick={() => useDraft.setState({ setAside: undefined })}>Dismiss</Button>
  return (
    <>
      {cause && (
        <Notice tone="error" action={<Button onClick={() => runCommand('file.download')}>Save to a file</Button>}>
          {sentence(cause)}. You can go on editing, but your changes are only on this page until they can be stored.{' '}
          {!online && remedy()}
        </Notice>
      )}
      {setAside && (
        <Notice action={dismiss}>
          Unsaved work from another tab or an earlier visit is kept under Open, as “{setAside}”.
        </Notice>
      )}
    </>
  )
}
