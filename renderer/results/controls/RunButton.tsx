import type { ReactNode } from 'react'
import { runBytes } from '../../../core/scenario/links'
import { formatBytes } from '../../../core/text/si'
import { useLinks } from '../../document'
import { CommandButton } from '../../frame'
import { useJob } from '../job'

export function RunButton(): ReactNode {
  const fraction = useJob((job) => job.fraction)
  const bytes = runBytes(useLinks())
  const running = fraction !== undefined
  return (
    <>
      {running && (
        <div className="run-progress">
          <progress aria-label="Progress of the run" value={fraction} />
          {Math.floor(100 * fraction)}%
        </div>
      )}
      <CommandButton
        id={running ? 'run.cancel' : 'run.start'}
        variant={running ? 'plain' : 'primary'}
        tip={running ? undefined : `Compute every frame, and store ${formatBytes(bytes)} of I/Q`}
      >
        {running ? 'Cancel' : 'Run'}
      </CommandButton>
    </>
  )
}
