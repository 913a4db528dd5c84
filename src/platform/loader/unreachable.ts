/** The browser hides which of the two it was. */
export const UNREACHABLE = 'The connection failed, or the server does not allow this origin (CORS)';
