import '../no-eval'
import { messageOf } from '../../core/errors'
import { STUDIES, type StudyName } from './studies'

self.onmessage = ({ data: { name, question } }: MessageEvent<{ name: StudyName; question: never }>) => {
  try {
    postMessage({ answer: STUDIES[name](question) })
  } catch (error) {
    postMessage({ error: messageOf(error) })
  }
}
