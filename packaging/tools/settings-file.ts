// The file that Node-RED is given as its settings.
import { composeSettings } from './settings';

export = composeSettings();
