import { advancedSubject } from './advanced.js';

export default advancedSubject((booking) => booking.note);
