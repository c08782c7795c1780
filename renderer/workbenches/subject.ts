import { useState } from 'react'

/** `selected` if there is one; else the last that was, while it is among `all`; else `fallback`. */
export function useSubject<T extends { id: string }>(
  all: readonly T[],
  selected: string | undefined,
  fallback?: string,
): T | undefined {
  const [last, setLast] = useState(selected)
  const find = (wanted?: string): T | undefined => all.find(({ id }) => id === wanted)
  if (selected !== last && find(selected)) setLast(selected)
  return find(selected) ?? find(last) ?? find(fallback) ?? all[0]
}

/** In a list to choose from. The outline and the command palette find the rest. */
const MOST_OPTIONS = 200

/** The first of `all`, and always `chosen`. */
export function listed<T>(all: readonly T[], chosen: T): T[] {
  return [...new Set([...all.slice(0, MOST_OPTIONS), chosen])]
}

/** Hz, at which to draw until there is a link to take the carrier from. */
export const ANY_CARRIER = 10e9
