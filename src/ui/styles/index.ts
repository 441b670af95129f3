import { hudStyles } from './hud.js';
import { logStyles } from './log.js';
import { panelStyles } from './panel.js';
import { pickStyles } from './pick.js';
import { promptStyles } from './prompt.js';
import { themeStyles } from './theme.js';
import { treeStyles } from './tree.js';

export const styles = [themeStyles, panelStyles, promptStyles, logStyles, treeStyles, hudStyles, pickStyles];
