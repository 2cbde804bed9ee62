import { registerViewModels } from 'advanced-element/hydrate';
import '../board/elements.js';
import { Airport, Terminal } from '../board/view-models/airport.js';
import { Clock } from '../board/view-models/clock.js';
import { Flight, Gate } from '../board/view-models/flight.js';

registerViewModels({ Airport, Clock, Flight, Gate, Terminal });
