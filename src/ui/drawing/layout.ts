/** Every view is laid out for this screen, and the stage scales it. */
export const SCREEN = { w: 1920, h: 1080 };

/** Title-safe: some sets crop up to 5% from each edge. */
export const SAFE = { left: 96, right: 1824, top: 54, bottom: 1026, w: 1728 };
