import type { ErrorCode, ErrorKind } from '../../core/model/errors';
import type { AudioTrack, Rung, TextTrack } from '../../core/model/tracks';
import type { BitsPerSecond, Seconds } from '../../core/model/units';
import { primaryLanguage } from '../../core/policies/language';
import type { Programme } from '../catalogue/schedule';
import type { StringName, Strings } from '../config/strings';
import type { App } from '../shell/app';
import type { AppError } from '../shell/hooks';
import type { ResumePoint } from '../storage/resume-points';

/** `4:05`, or `1:04:05`. */
export function clockTime(time: Seconds): string {
  const whole = Math.max(0, Math.floor(time));
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const two = (value: number): string => `0${value}`.slice(-2);
  return `${hours ? `${hours}:${two(minutes)}` : minutes}:${two(whole % 60)}`;
}

export function roughTime(time: Seconds, strings: Pick<Strings, 'get'>): string {
  if (time < 60) return strings.get('seconds', { count: Math.floor(time) });
  const minutes = Math.round(time / 60);
  return minutes < 60
    ? strings.get('minutes', { count: minutes })
    : strings.get('hoursAndMinutes', { hours: Math.floor(minutes / 60), minutes: minutes % 60 });
}

export function timeLeft({ position, duration }: ResumePoint, app: App): string {
  const time = roughTime(duration - position, { get: (name, values) => app.text(name, values) });
  return app.text('timeLeft', { time });
}

export const hoursOf = ({ start, end }: Programme, app: App): string =>
  app.text('fromTo', { from: app.time(start), to: app.time(end) });

export function bitrateName(bitrate: BitsPerSecond): string {
  return bitrate < 1e6
    ? `${Math.round(bitrate / 1e3)} kbit/s`
    : `${(bitrate / 1e6).toFixed(1)} Mbit/s`;
}

/** `720p`, with the bitrate too where the height alone would not tell it from another. */
export function rungName(rung: Rung, ladder: readonly Rung[]): string {
  if (!rung.height) return bitrateName(rung.bitrate);
  const unique = ladder.filter(({ height }) => height === rung.height).length === 1;
  return unique ? `${rung.height}p` : `${rung.height}p, ${bitrateName(rung.bitrate)}`;
}

const ROLE_STRINGS: Partial<Record<string, StringName>> = {
  description: 'role.description',
  commentary: 'role.commentary',
  caption: 'role.caption',
};

/** The language comes before the stream's own label, which is often no more than `audio_2`. */
export function trackName(track: AudioTrack | TextTrack, strings: Strings): string {
  const name =
    strings.languageName(primaryLanguage(track.language)) ??
    track.label ??
    (/^(und)?$/.test(track.language) ? strings.get('unknownLanguage') : track.language);
  const role = ROLE_STRINGS[track.role];
  return role ? strings.get(role, { name }) : name;
}

const ADVICE: Record<ErrorKind, StringName> & Partial<Record<ErrorCode, StringName>> = {
  source: 'error.source',
  decoder: 'error.decoder',
  drm: 'error.drm',
  unexpected: 'error.unexpected',
  NETWORK_FAILED: 'error.network',
  NETWORK_TIMEOUT: 'error.network',
  DRM_LICENSE_UNREACHABLE: 'error.network',
  UNSUPPORTED_FORMAT: 'error.unsupported',
  UNSUPPORTED_CODEC: 'error.unsupported',
  DRM_LICENSE_REFUSED: 'error.licence',
  DRM_LICENSE_EXPIRED: 'error.licence',
  DRM_OUTPUT_RESTRICTED: 'error.output',
};

/** The viewer's connection is blamed only where there is some sign that it is at fault. */
export function adviceFor(error: AppError & { kind?: ErrorKind }, isOnline: boolean): StringName {
  const { code, kind = 'unexpected', status } = error;
  const isOwn = code === 'HOOK_FAILED' || code === 'RESOLVE_FAILED';
  if (isOwn) return isOnline ? 'error.unexpected' : 'error.network';
  if (code === 'HTTP_STATUS' && (status === 403 || status === 451)) return 'error.blocked';
  return ADVICE[code] ?? ADVICE[kind];
}

export function joined(...parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join(' · ');
}
