import { createApp } from 'smp-tv/app';

export default createApp();
