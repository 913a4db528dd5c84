export { capabilityReport } from './capability-report';
export type { Capabilities, CapabilityReport, LeftOutTrack } from './capability-report';
export { EventLogger, type EventLoggerOptions } from './event-logger';
export type { SessionSummary } from './session';
export { watchSessions, type SessionWatcher } from './watch-sessions';
