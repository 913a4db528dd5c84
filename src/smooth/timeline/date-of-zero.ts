/** What encoders count from, in seconds since 1970: 1970 itself, 1900 (NTP) and year 1 (.NET). */
const EPOCHS = [0, -2208988800, -62135596800];
const DAY = 86400;
/** A TV that has not been told the date says one before 2020. */
const EARLIEST = 1577836800;
const FIFTY_YEARS = 50 * 365 * DAY;

/**
 * The date of a live stream's time 0, given its `newest` time and the TV's `date`, all in seconds.
 * Where the times are no plausible date, the newest media is taken to be going out now.
 */
export function dateOfZero(newest: number, date: number): number {
  const isPlausible = (time: number): boolean =>
    date < EARLIEST
      ? time > EARLIEST && time < EARLIEST + FIFTY_YEARS
      : Math.abs(time - date) < DAY;
  return EPOCHS.find((epoch) => isPlausible(epoch + newest)) ?? date - newest;
}
