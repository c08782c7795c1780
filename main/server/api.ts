// What the server and the page say to each other. The page imports these as types only.
import type { CubeShape } from '../../core/scenario/links'
import type { Scenario } from '../../core/scenario/schema'

/** The body of every response with a status of 400 or more. */
export type ApiError = { error: string }

/** GET /api/launch. `file` is the one named on the command line. */
export type Launch = { version: string; file?: { name: string; text: string } }

export type RunStatus = 'running' | 'complete' | 'cancelled' | 'failed'

export type StoredLink = { id: string; shape: CubeShape }

/** GET /api/runs lists these, newest first. POST /api/runs starts one from a scenario. */
export type RunSummary = {
  id: string
  name: string
  status: RunStatus
  /** ISO 8601, UTC. */
  createdAt: string
  /** Of I/Q. A run that is not complete keeps none. */
  bytes: number
  /** How long it took; null until it ends. */
  seconds: number | null
  engineVersion: string
  /** Why it failed. */
  error: string | null
  note: string
  links: StoredLink[]
}

/** GET /api/runs/:id */
export type RunDetail = RunSummary & { scenario: Scenario }

/** The server-sent events of GET /api/runs/:id/progress. The last has a status other than running. */
export type RunProgress = { status: RunStatus; fraction: number; error: string | null }

/** GET /api/scenarios lists these, most recently saved first. */
export type SavedScenario = { id: string; name: string; savedAt: string }

/** The open scenario, kept so that it outlasts a crash. PUT /api/draft stores it as the setting `draft`. */
export type Draft = {
  /** The page that wrote it. */
  tab: string
  /** Names this version, and `base` the version that its page last read or wrote. */
  stamp: string
  base: string | null
  name: string
  text: string
  /** It has changes that no saved scenario holds. */
  unsaved: boolean
  savedId: string | null
}

/** `setAside` names the saved scenario that was made of another page's unsaved work, which the draft replaced. */
export type DraftReceipt = { setAside: string | null }
