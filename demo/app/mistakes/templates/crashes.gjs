import AlbumLyrics from '../components/album-lyrics.gjs';
import ConcertSeats from '../components/concert-seats.gjs';
import PriceList from '../components/price-list.gjs';
import StereoBalance from '../components/stereo-balance.gjs';

<template>
  Each of these breaks a render. Reload the page before you try the next.
  <ul>
    <li><PriceList /> throws in the third item.</li>
    <li><ConcertSeats /> writes a value that has just been rendered.</li>
    <li><StereoBalance /> renders without end.</li>
    <li><AlbumLyrics /> has nothing to show when its request fails.</li>
    <li><a href="/mistakes/welcome">Welcome</a> throws in the first render, and leaves a blank page. Go back from there.</li>
  </ul>
</template>
