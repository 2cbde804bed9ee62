import { registerViewModels } from 'advanced-element/hydrate';
import '../board/elements.js';
import { Airport, Flight, Gate, Terminal } from '../board/view-models.js';

registerViewModels({ Airport, Flight, Gate, Terminal });
