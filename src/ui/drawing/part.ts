import type { KeyPress } from '../../core/ports/keys';
import type { CatalogueItem } from '../catalogue/catalogue';
import type { Painting } from '../painting/painting';
import type { AppModel, HeroModel, RowModel, Target } from '../presenters/models';
import type { App, ScreenComponent } from '../shell/app';
import type { Drawing } from './drawing';

/** A Lightning component that stands as a screen. The host fills in the rest once it has made it. */
export interface Guest {
  readonly type: ScreenComponent;
  readonly app: App;
  readonly failed: (thrown: unknown) => void;
  press?: (press: KeyPress) => boolean;
  spoken?: () => string | undefined;
}

/** A drawing, with what only the framework reads. */
export interface Part extends Drawing {
  readonly children?: readonly (Part | false | undefined)[];
  readonly painting?: Painting;
  /** A plain rectangle of this colour, `#rrggbb`. */
  readonly fill?: string;
  readonly guest?: Guest;
  /** Words that voice guidance reads as they appear, since the focus cannot reach them. */
  readonly reads?: string;
  /** What to preload if the focus rests here. */
  readonly item?: CatalogueItem;
  /** Laid over those of the parts around it, this says what the pointer is on. */
  readonly target?: Partial<Target>;
  readonly pointAt?: (target: Target) => void;
  /** Returns whether it has dealt with the click, which otherwise counts as OK. */
  readonly click?: (target: Target) => boolean;
  readonly wheel?: (key: 'up' | 'down') => void;
  /** Back, on the first screen. Returns whether there was anywhere to go. */
  readonly toTop?: () => boolean;
  /** The model that it was drawn from, for the subtitle layer and for tests. */
  readonly shows?: Omit<Partial<AppModel>, 'home'> & { hero?: HeroModel; row?: RowModel };
}

export interface Size {
  readonly w: number;
  readonly h: number;
}

export type Sized = Part & Size;

export const painted = (painting: Painting): Sized => ({ painting, w: painting.w, h: painting.h });

/** Holds the keys, where there is nothing to mark as the focus. */
export const unmarkedFocus = (focused: boolean, spoken?: string): Part => ({
  label: '',
  focused,
  spoken,
});
