import './no-eval'
import './ui/styles.css'
import { startStudio } from './app/start'
import { coverage } from './coverage'
import { joinDesktop } from './desktop'
import { files } from './files'
import { imports } from './import'
import { paths } from './paths'
import { problems } from './problems'
import { clutterOnGround, ppiOnGround, results } from './results'
import { runs } from './runs'
import { sceneWith } from './scene'
import { terrain } from './terrain'
import { workbenches } from './workbenches'

const scene = sceneWith([coverage, ppiOnGround, clutterOnGround])

// Pages, tabs and toolbar buttons appear in this order.
void startStudio([files, imports, terrain, scene, paths, results, workbenches, runs, problems]).then(joinDesktop)
