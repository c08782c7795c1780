// Makes terrain off the page's thread.
import { generateTerrain, type Land } from '../../core/terrain/generate'

self.onmessage = ({ data }: MessageEvent<Land>) => postMessage(generateTerrain(data))
