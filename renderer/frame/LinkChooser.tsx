import type { ReactNode } from 'react'
import type { Link } from '../../core/scenario/links'
import { chooseLink, nameOf, useLink, useLinks } from '../document'
import { Select } from '../ui'

export function linkLabel({ transmitter, receiver, monostatic }: Link): string {
  return monostatic ? nameOf(receiver.sensor) : `${nameOf(transmitter.sensor)} → ${nameOf(receiver.sensor)}`
}

export function LinkChooser(): ReactNode {
  const links = useLinks()
  const chosen = useLink()
  if (!chosen) return null
  const options = links.map((link) => ({
    value: link.id,
    label: linkLabel(link),
    hint: link.monostatic ? 'monostatic' : 'bistatic',
  }))
  return (
    <div className="link-chooser">
      <Select label="Link" value={chosen.id} options={options} onChange={chooseLink} />
    </div>
  )
}
