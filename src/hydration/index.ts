import { serverControls } from '../forms/server-controls.js';
import { hydration } from '../elements/server-content.js';
import { adopt } from './adopt.js';
import { hasEarlyChoice, isEdited } from './served-controls.js';
import { restoreLoaded } from './loaded-values.js';

export { activateRoots, type ActivateRootsOptions } from './activate-roots.js';
export { root, type RootOptions } from './root.js';
export { updateRoots } from './updating/update-roots.js';
export { registerViewModels } from './state/view-model-classes.js';

hydration.adopt = adopt;
hydration.restore = restoreLoaded;
serverControls.isEdited = (element, property): boolean =>
  isEdited(element) || hasEarlyChoice(element, property);
