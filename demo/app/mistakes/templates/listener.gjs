// Mistake: the key is first_name.
<template>The listener “{{@model.frist_name}}” has {{@model.plays}} plays on the “{{@controller.plan.name}}” plan.</template>
