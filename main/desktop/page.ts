import type { WebContents } from 'electron'
import { type PageCalls, type PageState, REPORT_CHANNEL } from './bridge'

/** The shell's end of the bridge. */
export class Page {
  onState: (state: PageState) => void = () => {}
  /** Whether the page has reported since it was last loaded. */
  isReady = false
  private readonly waiting: (() => void)[] = []

  constructor(private readonly contents: WebContents) {
    contents.ipc.on(REPORT_CHANNEL, (_event, state: PageState) => {
      this.isReady = true
      this.onState(state)
      for (const resume of this.waiting.splice(0)) resume()
    })
    const forget = (): void => {
      this.isReady = false
    }
    contents.on('did-navigate', forget)
    contents.on('render-process-gone', forget)
  }

  /** Waits until the page is ready. The call counts as a user's gesture, without which no file chooser opens. */
  async call<Name extends keyof PageCalls>(
    name: Name,
    ...args: Parameters<PageCalls[Name]>
  ): Promise<Awaited<ReturnType<PageCalls[Name]>>> {
    if (!this.isReady) await new Promise<void>((resume) => this.waiting.push(resume))
    return this.contents.executeJavaScript(`window.studio.${name}(...${JSON.stringify(args)})`, true)
  }
}
