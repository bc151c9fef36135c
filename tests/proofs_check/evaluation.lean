/-! Turns a formula about given rings and words into one that Lean's kernel can compute. -/

section
variable [Alphabet]

theorem computed_if {α : Type} (p : Prop) [h : Decidable p] (x y : α) :
    if_else p x y = bif decide p then x else y := by grind

def computedWord (f : Int → Int) (m : Int) : Word :=
  ⟨max m 0, fun i => if Below i m then f i mod q else 0, by omega,
    fun i => by have := @mod_q _ (f i); grind, by grind⟩

theorem computed_word (f : Int → Int) (m : Int) : word f m = computedWord f m :=
  Rule.Word.ext rfl (by simp only [word, computedWord]; grind)

theorem computed_count {α : Type} [Counted α] (p : α → Prop) (n : Int) :
    count p n = ((Counted.list n).map fun x => if_else (p x) 1 0).sum := by
  unfold count
  induction (Counted.list n : List α) with
  | nil => rfl
  | cons x rest ih => by_cases h : p x <;> simp [h, if_else] at ih ⊢ <;> omega

theorem all_below (n : Int) (p : Int → Prop) :
    (∀ k, 0 ≤ k ∧ k < n → p k) ↔ ∀ k ∈ integers n, p k :=
  forall_congr' fun _ => imp_congr_left Rule.integerRange.mem.symm

theorem some_below (n : Int) (p : Int → Prop) :
    (∃ k, (0 ≤ k ∧ k < n) ∧ p k) ↔ ∃ k ∈ integers n, p k :=
  exists_congr fun _ => and_congr_left' Rule.integerRange.mem.symm

theorem all_words (n : Int) (p : Word → Prop) :
    (∀ u, u.length = n → p u) ↔ ∀ u ∈ Counted.list n, p u :=
  forall_congr' fun _ => imp_congr_left (Rule.Range.mem (α := Word)).symm

theorem one_period (s : Periodic) {p : Int → Prop} (h : ∀ i j, Law.Same s.period i j → p i = p j) :
    (∀ i, p i) = ∀ i ∈ integers s.period, p i := by
  rw [← all_below]
  exact propext ⟨fun all i _ => all i,
    fun all i => h _ i Law.same_mod ▸ all _ (mod_range (Law.period_spec s).1)⟩

theorem two_periods (s t : Periodic) {p : Int → Int → Prop}
    (h : ∀ i i' j j', Law.Same s.period i i' → Law.Same t.period j j' → p i j = p i' j') :
    (∀ i j, p i j) = ∀ i ∈ integers s.period, ∀ j ∈ integers t.period, p i j := by
  simp only [fun i => one_period t (p := p i) (h i i · · Law.same)]
  exact one_period s fun i i' same => by simp only [fun j => h i i' j j same Law.same]

theorem period_of_ring {f : Int → Int} {n m : Int} (s : Periodic) (listed : s = ring f n)
    (h : 1 ≤ m ∧ 1 ≤ n ∧ ∀ d ∈ integers m,
      (d + 1 = m ↔ ∀ i ∈ integers n, s.symbol (i + (d + 1)) = s.symbol i)) : s.period = m := by
  obtain ⟨_, n_pos, h⟩ := h
  simp only [← all_below] at h
  have same {i j} (h : Law.Same n i j) : s.symbol i = s.symbol j := by
    simp only [listed, ring, sequence, Int.max_eq_left n_pos, h.eq]
  have ⟨_, repeats, least⟩ := Law.period_spec s
  have := least m ‹_› fun i => by
    have := (h (m - 1) (by omega)).1 (by omega) (i mod n) (mod_range n_pos)
    rwa [Int.sub_add_cancel, same (Law.same_add Law.same_mod Law.same), same Law.same_mod] at this
  have := (h (s.period - 1) (by omega)).2 fun i _ => by simpa using repeats i
  omega

macro "same_in_each_period" : tactic => `(tactic| (
  intros
  repeat' first
    | with_reducible rfl
    | (with_reducible first | apply Law.same_place | apply Law.Same.eq); same_remainder; done
    | with_reducible first | apply Law.implies | (apply forall_congr; intro) | apply Law.app))
end

set_option hygiene false in
macro "evaluate" s:ident t:ident : tactic => `(tactic| (
  try simp only [NOTIONS, Congruent, Divides, Below]
  repeat (rewrite [two_periods $s $t ?_]; rotate_left; focus (same_in_each_period; done))
  repeat (rewrite [two_periods $s $s ?_]; rotate_left; focus (same_in_each_period; done))
  try simp only [period0, period1, period2, words, sequence, computed_if, computed_count,
    computed_word, all_below, some_below, all_words, Counted.list, allWords, Int.reduceSub,
    Int.reduceToNat]
  all_goals decide +kernel))
