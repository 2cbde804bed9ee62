/** The control and the model do not fit. That is for the developer to mend, not the user. */
export class Unbindable extends TypeError {}
