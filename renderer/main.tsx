import './no-eval'
import './ui/styles.css'
import { createRoot } from 'react-dom/client'
import { parseScenario } from '../core/scenario/parse'
import { EXAMPLES } from '../resources/examples'
import { App } from './app/App'
import { BASIC_COMMANDS } from './app/basic-commands'
import { installFeatures } from './app/features'
import { listenForShortcuts } from './app/shortcuts'
import { openScenario } from './document'

// Pages, tabs and toolbar buttons appear in this order.
installFeatures([{ commands: BASIC_COMMANDS }])

listenForShortcuts()
await openScenario(parseScenario(Object.values(EXAMPLES)[0]))
createRoot(document.getElementById('root') as HTMLElement).render(<App />)
