import { bind } from 'advanced-element';
import { advancedSubject } from './advanced.js';

export default advancedSubject((booking) => bind(booking, 'note'));
