import { serverControls } from '../forms/server-controls.js';
import { hydration } from '../elements/server-content.js';
import { adopt } from './adopt.js';
import { isEdited } from './is-edited.js';
import { restoreLoaded } from './loaded-values.js';

export { activateRoots, type ActivateRootsOptions } from './activate-roots.js';
export { root, type RootOptions } from './root.js';
export { updateRoots } from './update-roots.js';
export { registerViewModels } from './view-model-classes.js';

hydration.adopt = adopt;
hydration.restore = restoreLoaded;
serverControls.isEdited = isEdited;
