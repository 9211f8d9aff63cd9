import { action } from '@ember/object';
import Service from '@ember/service';
import { tracked } from '@glimmer/tracking';
import { restartableTask, timeout } from 'ember-concurrency';

/** The player only advances a clock. It plays no sound. */
export default class PlayerService extends Service {
  @tracked song = null;
  @tracked queue = [];
  @tracked isPlaying = false;
  @tracked position = 0;
  @tracked volume = 70;

  clock = restartableTask(async (song) => {
    while (this.position < song.duration) {
      await timeout(1000);
      this.position++;
    }
    this.next();
  });

  get progress() {
    return this.song ? this.position / this.song.duration : 0;
  }

  get upNext() {
    return this.queue[this.queue.indexOf(this.song) + 1] ?? null;
  }

  play(song, queue) {
    this.song = song;
    this.queue = [...queue];
    this.position = 0;
    this.#resume();
  }

  @action toggle() {
    if (this.isPlaying) this.#pause();
    else if (this.song) this.#resume();
  }

  @action next() {
    if (this.upNext) this.play(this.upNext, this.queue);
    else this.#stop();
  }

  forget(song) {
    if (this.song === song) this.#stop();
    this.queue = this.queue.filter((queued) => queued !== song);
  }

  #resume() {
    this.isPlaying = true;
    this.clock.perform(this.song);
  }

  #pause() {
    this.clock.cancelAll();
    this.isPlaying = false;
  }

  #stop() {
    this.#pause();
    this.song = null;
    this.position = 0;
  }
}
