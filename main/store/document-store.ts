import type { Database } from 'better-sqlite3'
import { formatJson } from '../../core/formats/json'
import { joinHeights, splitHeights } from '../../core/terrain/apart'
import type { Draft, DraftReceipt, SavedScenario } from '../api/runs'
import { NotFoundError } from './labels'

/** The setting that holds the heights of the draft's terrain, so that an edit need not write them again. */
const DRAFT_HEIGHTS = 'draft heights'

/** What the page keeps: saved scenarios, and settings such as its preferences and its draft. */
export class DocumentStore {
  constructor(private readonly database: Database) {}

  /** JSON; `null` if it was never set. */
  setting(key: string): string {
    const json = this.stored(key)
    const draft: Draft | null = key === 'draft' ? JSON.parse(json) : null
    return draft?.scenario ? JSON.stringify({ ...draft, scenario: this.scenarioOf(draft) }) : json
  }

  setSetting(key: string, json: string): void {
    this.database.prepare('REPLACE INTO settings VALUES (?, ?)').run(key, json)
  }

  /** Unsaved work of another page, which this draft does not descend from, is first kept as a saved scenario. */
  replaceDraft(draft: Draft): DraftReceipt {
    const replace = this.database.transaction((): DraftReceipt => {
      const old: Draft | null = JSON.parse(this.stored('draft'))
      const wouldBeLost = old?.unsaved && old.tab !== draft.tab && old.stamp !== draft.base
      const kept = wouldBeLost
        ? this.saveScenario(`recovered-${old.tab}`, `${old.name} (recovered)`, formatJson(this.scenarioOf(old)))
        : null
      const [scenario, heights = null] = splitHeights(draft.scenario as object)
      const heightsJson = JSON.stringify(heights)
      if (this.stored(DRAFT_HEIGHTS) !== heightsJson) this.setSetting(DRAFT_HEIGHTS, heightsJson)
      this.setSetting('draft', JSON.stringify({ ...draft, scenario }))
      return { setAside: kept?.name ?? null }
    })
    return replace.immediate()
  }

  /** Most recently saved first. */
  scenarios(): SavedScenario[] {
    const select = 'SELECT id, name, saved_at AS savedAt FROM scenarios ORDER BY saved_at DESC, rowid DESC'
    return this.database.prepare<[], SavedScenario>(select).all()
  }

  scenario(id: string): SavedScenario & { text: string } {
    const select = 'SELECT id, name, saved_at AS savedAt, text FROM scenarios WHERE id = ?'
    const saved = this.database.prepare<[string], SavedScenario & { text: string }>(select).get(id)
    if (!saved) throw new NotFoundError(`found no saved scenario "${id}"`)
    return saved
  }

  saveScenario(id: string, name: string, text: string): SavedScenario {
    const savedAt = new Date().toISOString()
    this.database.prepare('REPLACE INTO scenarios VALUES (?, ?, ?, ?)').run(id, name, savedAt, text)
    return { id, name, savedAt }
  }

  deleteScenario(id: string): void {
    this.database.prepare('DELETE FROM scenarios WHERE id = ?').run(id)
  }

  private stored(key: string): string {
    return (
      this.database.prepare<[string], string>('SELECT value FROM settings WHERE key = ?').pluck().get(key) ?? 'null'
    )
  }

  private scenarioOf(draft: Draft): object {
    return joinHeights(draft.scenario as object, () => JSON.parse(this.stored(DRAFT_HEIGHTS)))
  }
}
