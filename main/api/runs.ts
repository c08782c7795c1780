// What the server and the page say to each other. The page imports these as types only.
import type { CubeShape } from '../../core/scenario/links'
import type { Scenario, ScenarioInput } from '../../core/schema'
import type { CurvePoint } from '../../core/sweep/curve'
import type { SweepDefinition } from '../../core/sweep/sweep'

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
  /** For a case of a sweep: the sweep's id, and the case's number. The page's list leaves cases out. */
  sweep: string | null
  case: number | null
}

/** PATCH /api/runs/:id and /api/sweeps/:id take either or both. */
export type Labels = { name: string; note: string }

/** GET /api/runs/:id */
export type RunDetail = RunSummary & { scenario: Scenario }

/** The server-sent events of GET /api/runs/:id/progress. The last has a status other than running. */
export type RunProgress = { status: RunStatus; fraction: number; error: string | null }

/** POST /api/sweeps starts or resumes a sweep, and /api/sweeps/plan checks it and gives a `SweepPlan`. */
export type SweepRequest = SweepDefinition & { scenario: ScenarioInput }

/** `done` cases are stored already. `bytes` is the I/Q of all cases. */
export type SweepPlan = { cases: number; done: number; bytes: number }

/** `secondsLeft` is null until the pace is known. */
export type SweepProgress = { done: number; cases: number; fraction: number; secondsLeft: number | null }

/** GET /api/sweeps lists these, newest first. `done` and `bytes` count the complete cases. */
export type SweepSummary = SweepDefinition &
  SweepPlan &
  Pick<RunSummary, 'id' | 'name' | 'note' | 'createdAt' | 'engineVersion' | 'error'> & {
    status: 'running' | 'complete' | 'stopped' | 'failed'
    /** While this server computes it. */
    progress?: SweepProgress
  }

/** GET /api/sweeps/:id */
export type SweepDetail = SweepSummary & { scenario: Scenario }

/** POST /api/sweeps/:id/curve. Ask again until all of the complete `cases` are `measured`. */
export type SweepCurve = { points: CurvePoint[]; measured: number; cases: number }

/** GET /api/exports/formats lists these. */
export type FormatInfo = { id: string; title: string; readers: string }

/**
 * POST /api/exports/plan takes `{ source, options }`, and refuses or gives this. `run` is a scenario's, if it has one.
 * The source is `{ run }` or `{ sweep }`, by id, or a `{ scenario }` that may not have been run.
 * GET /api/runs/:id/export and /api/sweeps/:id/export take the options as their query, and give a ZIP.
 */
export type ExportPlan = { bytes: number; files: string[]; run?: RunSummary }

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
  /** Not checked by the server. */
  scenario: unknown
  /** It has changes that no saved scenario holds. */
  unsaved: boolean
  savedId: string | null
}

/** `setAside` names the saved scenario that was made of another page's unsaved work, which the draft replaced. */
export type DraftReceipt = { setAside: string | null }
