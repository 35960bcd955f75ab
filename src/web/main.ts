// The script of the web page.
import { App } from './ui/app';

new App().start();
