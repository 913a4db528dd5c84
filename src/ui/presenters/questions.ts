import type { PlayerError } from '../../core/model/errors';
import type { Strings } from '../config/strings';
import type { CatalogueItem } from '../catalogue/catalogue';
import type { ResumePoint } from '../storage/resume-points';
import type { Question } from './dialog';
import { adviceFor, clockTime, joined, roughTime } from './wording';

export interface FailureActions {
  readonly retry: () => void;
  readonly leave: () => void;
}

export function resumeQuestion(
  strings: Strings,
  { title, details }: CatalogueItem,
  { position, duration }: ResumePoint,
  play: (from?: number) => void,
): Question {
  return {
    title,
    message: joined(
      details,
      strings.get('timeLeft', { time: roughTime(duration - position, strings) }),
    ),
    choices: [
      {
        label: strings.get('resumeFrom', { time: clockTime(position) }),
        run: () => play(position),
      },
      { label: strings.get('startOver'), run: () => play() },
    ],
  };
}

export function exitQuestion(
  strings: Strings,
  name: string,
  { exit, stay }: { readonly exit: () => void; readonly stay?: () => void },
): Question {
  return {
    title: strings.get('exitTitle', { name }),
    choices: [
      { label: strings.get('exit'), run: exit },
      { label: strings.get('stay'), run: stay },
    ],
    onBack: stay,
  };
}

export function catalogueFailure(
  strings: Strings,
  cause: string,
  { retry, leave }: FailureActions,
): Question {
  return {
    title: strings.get('catalogueFailed'),
    message: strings.get('error.network'),
    smallPrint: cause,
    choices: [
      { label: strings.get('tryAgain'), run: retry },
      { label: strings.get('exit'), run: leave },
    ],
    onBack: leave,
  };
}

export function playbackFailure(
  strings: Strings,
  error: PlayerError,
  { retry, leave }: FailureActions,
): Question {
  const code = error.status ? `${error.code} ${error.status}` : error.code;
  return {
    title: strings.get('playbackFailed'),
    message: adviceFor(error, strings),
    smallPrint: strings.get('errorCode', { code }),
    choices: [
      { label: strings.get('tryAgain'), run: retry },
      { label: strings.get('back'), run: leave },
    ],
    onBack: leave,
  };
}
