;; Half an iteration of the first-order method: one step of all columns, or of all rows, four at a time.
;; After a change, run `deno run -A tests/linear/build_sweep.ts`, which writes sweep_bytes.ts.
(module
  (memory (export "memory") 1)

  ;; A block has five vectors of four floats: the gradient at the start, the step size, the lower and the upper limit,
  ;; and the present value. It has one count in $counts, and that many groups of four addresses in $entries.
  ;; With `next` the step from `value`, this keeps $keepNext · next + $keepValue · value, and likewise shows a mix to
  ;; the other side: at $shown, and negated $mirror bytes further on.
  (func (export "sweep")
    (param $block i32) (param $end i32) (param $counts i32) (param $entries i32) (param $shown i32) (param $mirror i32)
    (param $keepNext f32) (param $keepValue f32) (param $showNext f32) (param $showValue f32)
    (local $last i32) (local $gradient v128) (local $value v128) (local $next v128) (local $mix v128)
    (local $keepNexts v128) (local $keepValues v128) (local $showNexts v128) (local $showValues v128)
    (local.set $keepNexts (f32x4.splat (local.get $keepNext)))
    (local.set $keepValues (f32x4.splat (local.get $keepValue)))
    (local.set $showNexts (f32x4.splat (local.get $showNext)))
    (local.set $showValues (f32x4.splat (local.get $showValue)))
    (if (i32.ge_u (local.get $block) (local.get $end)) (then (return)))
    (loop $blocks
      ;; Every count is at least 1.
      (local.set $last (i32.add (local.get $entries) (i32.shl (i32.load (local.get $counts)) (i32.const 4))))
      (local.set $gradient (v128.load (local.get $block)))
      (loop $groups
        (local.set $mix (v128.load32_zero (i32.load (local.get $entries))))
        (local.set $mix (v128.load32_lane 1 (i32.load offset=4 (local.get $entries)) (local.get $mix)))
        (local.set $mix (v128.load32_lane 2 (i32.load offset=8 (local.get $entries)) (local.get $mix)))
        (local.set $mix (v128.load32_lane 3 (i32.load offset=12 (local.get $entries)) (local.get $mix)))
        (local.set $gradient (f32x4.add (local.get $gradient) (local.get $mix)))
        (local.set $entries (i32.add (local.get $entries) (i32.const 16)))
        (br_if $groups (i32.lt_u (local.get $entries) (local.get $last))))

      (local.set $value (v128.load offset=64 (local.get $block)))
      (local.set $next
        (f32x4.add (local.get $value) (f32x4.mul (local.get $gradient) (v128.load offset=16 (local.get $block)))))
      (local.set $next (f32x4.pmax (local.get $next) (v128.load offset=32 (local.get $block))))
      (local.set $next (f32x4.pmin (local.get $next) (v128.load offset=48 (local.get $block))))
      (v128.store offset=64 (local.get $block)
        (f32x4.add
          (f32x4.mul (local.get $next) (local.get $keepNexts))
          (f32x4.mul (local.get $value) (local.get $keepValues))))
      (local.set $mix
        (f32x4.add
          (f32x4.mul (local.get $next) (local.get $showNexts))
          (f32x4.mul (local.get $value) (local.get $showValues))))
      (v128.store (local.get $shown) (local.get $mix))
      (v128.store (i32.add (local.get $shown) (local.get $mirror)) (f32x4.neg (local.get $mix)))

      (local.set $shown (i32.add (local.get $shown) (i32.const 16)))
      (local.set $counts (i32.add (local.get $counts) (i32.const 4)))
      (local.set $block (i32.add (local.get $block) (i32.const 80)))
      (br_if $blocks (i32.lt_u (local.get $block) (local.get $end))))))
