import type { ReactNode } from 'react'
import type { Platform, Scenario } from '../../core/schema'
import { nameOf, ORIGIN, siteFor, sitesIn, useLink, useSiteChoice } from '../document'
import { Select } from '../ui'

/** The site for `subject`, kept up to date. Undefined for the origin. */
export function useSite(scenario: Scenario, subject?: Platform): Platform | undefined {
  useSiteChoice()
  useLink()
  return siteFor(scenario, subject)
}

/** Chooses the site that ranges and bearings are given from. One choice serves the whole window. */
export function SiteChooser({ scenario, subject }: { scenario: Scenario; subject?: Platform }): ReactNode {
  const site = useSite(scenario, subject)
  const others = sitesIn(scenario).filter(({ id }) => id !== subject?.id)
  const options = [
    ...others.map((other) => ({ value: other.id, label: `from ${nameOf(other)}` })),
    { value: ORIGIN, label: 'from the origin' },
  ]
  return (
    <Select
      label="Site"
      value={site?.id ?? ORIGIN}
      options={options}
      onChange={(id) => useSiteChoice.setState({ id })}
    />
  )
}
