import { answerQuestions, briefOfWorker } from '#platform/threads';
import { answererOf, type Brief } from './answers.js';

// A worker thread of a network's day.
answerQuestions(answererOf(briefOfWorker<Brief>()));
